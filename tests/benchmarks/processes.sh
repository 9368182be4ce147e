#!/usr/bin/env bash
# Times whole processes on all cores, for the tables in doc/benchmarks.md. It needs GNU time.
#
#     tests/benchmarks/processes.sh build/foilfem [EARLIER_PROGRAM EARLIER_PRM_FOLDER]
#
# With an earlier version, both programs take turns on that version's examples.
set -euo pipefail

here=$(dirname "$(readlink -f "$0")")
program=$1
earlier=${2:-}
examples=${3:-$here/../../prm}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Appends the seconds and the peak kilobytes of a command to a file.
measure() {
  local file=$1
  shift
  /usr/bin/time -a -o "$work/$file" -f '%e %M' "$@" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    exit 1
  }
}

median() {
  sort -n "$work/$1" | awk '{ row[NR] = sprintf("%.2f s, %.2f GB", $1, $2 / 1e6) }
                            END { printf " %s |", row[int((NR + 1) / 2)] }'
  rm "$work/$1"
}

row() {
  local title=$1 runs=$2
  shift 2
  for _ in $(seq "$runs"); do
    [[ -z $earlier ]] || measure earlier "$earlier" "$@" --output "$work/earlier_out"
    measure now "$program" "$@" --output "$work/out"
  done
  echo "| $title |$([[ -z $earlier ]] || median earlier)$(median now)"
}

# Writes a transformer of so many foil windings, each of four turns.
transformer() {
  cat <<END
subsection Geometry
  set Type = axisymmetric
  set Shape = pot core
  subsection Pot core
    set Outer radius = 25 mm
    set Height = 36 mm
    set Limb radius = 10 mm
    set Wall thickness = 4 mm
    set Air gap = 0.2 mm
    set Material = ferrite
  end
end
subsection Material ferrite
  set Relative permeability = 2000
end
subsection Frequency sweep
  set From = 1 kHz
  set To = 1 MHz
  set Points = 100
end
END
  for k in $(seq "$1"); do
    cat <<END
subsection Winding layer $k
  set Extent = $((10400 + 560 * k)) um, $((10900 + 560 * k)) um, -12 mm, 12 mm
  set Turns = 4
  set Fill factor = 0.7
  set Conductor = copper
  set Insulation = polyester
end
END
  done
}

# The same designs as one study, and as a loop of the shell.
designs() {
  local choke=$here/../../prm/choke_of_foil.prm key='Geometry/Pot core/Air gap' values
  values=$(seq -f '%g um' 1000 25 $((975 + 25 * $1)))
  printf 'include %s\nsubsection Variation gap\nset Key = %s\nset Values = %s\nend\n' \
    "$choke" "$key" "$(paste -sd ';' <<<"$values")" >"$work/study.prm"
  measure study "$program" "$work/study.prm" --output "$work/study_$1"
  measure loop xargs -I{} "$program" "$choke" --set "$key={}" --output "$work/out" <<<"$values"
  echo "| $1 designs, by a loop and as a study |$(median loop)$(median study)"
}

row "pot inductor" 9 "$examples/pot_inductor.prm"
row "E core" 3 "$examples/e_core_inductor.prm"
row "E core, degree 1" 1 "$examples/e_core_inductor.prm" --set Refinement/Degree=1
for count in 2 16; do
  transformer "$count" >"$work/windings.prm"
  row "$count windings" 3 "$work/windings.prm"
done
earlier=
row "10,000 tetrahedra" 1 "$here/tetrahedra.prm"
row "the same with foil" 1 "$here/tetrahedra.prm" --set "Winding coil/Type=foil" \
  --set "Frequency sweep/Frequencies=500 Hz"
hot=("$here/../studies/cores/hot_choke.prm" --set Geometry/Type=3d)
row "a hot choke" 3 "${hot[@]}"
row "a hot choke at its knee" 1 "${hot[@]}" --set "Frequency sweep/Frequencies=10 Hz, 100 kHz" \
  --set="Geometry/Catalogue core/"{"Name=E 65/32/27","Air gap=2 mm"} \
  --set="Winding coil/"{Turns=20,"Foil thickness=0.2 mm","Height=38 mm"} \
  --set="Winding coil/Terminals/"{"Current=3.75 A","Bias current=25 A"}
designs 10
designs 40
