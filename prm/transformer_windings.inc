# The materials and the windings of three_phase_transformer.prm and impulse_test.prm.
subsection Material steel
  set Relative permeability = 20000
  set Magnetic loss tangent = 0.35
  set Loss frequency        = 50 Hz
end

subsection Material warm aluminium
  set Preset      = aluminium
  set Temperature = 120 °C   # to which IEC 60076-11 refers the losses of class F
end

subsection Material film
  set Relative permittivity = 3.2
end

# One sheet, as high as the winding.
subsection Winding low
  set Clearance            = 12 mm
  set Height               = 640 mm
  set Turns                = 24
  set Foil thickness       = 0.7 mm
  set Insulation thickness = 0.2 mm
  set Conductor            = warm aluminium
  set Insulation           = film
  subsection Terminals
    set Drive = open
  end
end

# Five discs of strip, which run outwards and inwards in turn.
subsection Winding high
  set Clearance            = 36 mm
  set Height               = 620 mm
  set Turns                = 1040
  set Coils                = 5
  set Coil spacing         = 20 mm
  set Foil thickness       = 0.12 mm
  set Insulation thickness = 0.05 mm
  set Conductor            = warm aluminium
  set Insulation           = film
end
