set Models = standard

subsection Material ferrite
  set Relative permeability = 1000
end

subsection Winding coil
  set Turns       = 200
  set Fill factor = 0.7
  set Conductor   = copper
end

subsection Frequency sweep
  set Frequencies = 400 Hz
end
