// TEAM Workshop Problem 13, in mm: a square coil between two steel channels and a centre plate.
// This is the half above z = 0.
//
// The plan is a grid of blocks, except between the lines i = 3 to 14 and j = 2 to 11. There it has
// four rings: 0 runs along the channels' webs, 1 and 2 are the coil's faces, and 3 surrounds a grid
// in the middle. A point's tag is 1 + i + 18 j + 300 ring.
Mesh.ElementOrder = 2;
Geometry.AutoCoherence = 0;

x[] = {-400, -150, -125.3, -122.1, -50, -20, -6, -2.1, -1.6,
       1.6, 2.1, 6, 20, 50, 122.1, 125.3, 150, 400};
y[] = {-400, -170, -122.1, -65, -50, -25, -15, 15, 25, 50, 65, 122.1, 170, 400};
z[] = {0, 30, 50, 57, 60, 63.2, 68, 100, 400};

// Of each ring: where its straight sides lie, and its corner.
side_x[] = {122.1, 100, 75, 58};
side_y[] = {122.1, 100, 75, 69};
corner_x[] = {122.1, 80, 62, 58};
corner_y[] = {122.1, 90, 50 + Sqrt(25^2 - 12^2), 69};

// The centres of the coil's corners.
Point(2001) = {-50, -50, 0};
Point(2002) = {50, -50, 0};
Point(2003) = {-50, 50, 0};
Point(2004) = {50, 50, 0};

// Where the place i, j lies with respect to the rings.
Macro Classify
  p = 1 + i + 18 * j + 300 * ring;
  within = i >= 3 && i <= 14 && j >= 2 && j <= 11;
  on_x_side = within && (j == 2 || j == 11);
  on_y_side = within && (i == 3 || i == 14);
  on_ring = on_x_side || on_y_side;
  is_face = ring == 1 || ring == 2;
  centre = 2001 + (i > 8) + 2 * (j > 6);
Return

// The line from point a to point b > a has the tag 2000 a + b.
Macro AddEdge
  If (curved)
    Circle(2000 * a + b) = {a, centre, b};
  Else
    Line(2000 * a + b) = {a, b};
  EndIf
Return

// The block with the corners a < b < d and a < c < d.
Macro AddBlock
  n = #tops[] + 1;
  Curve Loop(n) = {2000 * a + b, 2000 * b + d, -(2000 * c + d), -(2000 * a + c)};
  Plane Surface(n) = {n};
  first[] = Point{a};
  last[] = Point{d};
  // The plate is centred, and the channels lie to either side, at x y > 0.
  out = Fabs(first[0] + last[0]) / 2;
  aside = (first[1] + last[1]) / 2 * (first[0] + last[0] > 0 ? 1 : -1);
  is_channel = out > 2.1 && out < 125.3 && aside > 15 && aside < 65;
  is_upright = (out < 1.6 && Fabs(aside) < 25) || (is_channel && out > 122.1);
  tops[] += n;
  steel_from[] += is_upright ? 0 : (is_channel ? 60 : 400);
  in_coil[] += is_coil;
Return

For ring In {0:3}
  For j In {0:13}
    For i In {0:17}
      Call Classify;
      u = Fabs(x[i]);
      v = Fabs(y[j]);
      If (on_x_side && on_y_side)
        u = corner_x[ring];
        v = corner_y[ring];
      ElseIf (on_x_side)
        v = side_y[ring];
      ElseIf (on_y_side)
        u = is_face && v > 50 ? 50 + Sqrt((side_x[ring] - 50)^2 - (v - 50)^2) : side_x[ring];
      EndIf
      If (on_ring || ring == (within ? 3 : 0))
        Point(p) = {i > 8 ? u : -u, j > 6 ? v : -v, 0};
      EndIf
    EndFor
  EndFor
EndFor

For ring In {0:3}
  For j In {0:13}
    For i In {0:17}
      Call Classify;
      a = p;
      If (i < 17 && (within && i < 14 ? on_x_side || ring == 3 : ring == 0))
        b = p + 1; curved = is_face && (i == 3 || i == 13);
        Call AddEdge;
      EndIf
      If (j < 13 && (within && j < 11 ? on_y_side || ring == 3 : ring == 0))
        b = p + 18; curved = is_face && (j < 4 || j > 8);
        Call AddEdge;
      EndIf
      If (on_ring && ring < 3)
        b = p + 300; curved = 0;
        Call AddEdge;
      EndIf
    EndFor
  EndFor
EndFor

tops[] = {};
steel_from[] = {};
in_coil[] = {};
For ring In {0:3}
  For j In {0:12}
    For i In {0:16}
      Call Classify;
      a = p;
      is_coil = ring == 1;
      If (ring == (within && i < 14 && j < 11 ? 3 : 0))
        b = p + 1; c = p + 18; d = p + 19;
        Call AddBlock;
      EndIf
      If (ring < 3 && on_x_side && i < 14)
        b = p + 1; c = p + 300; d = p + 301;
        Call AddBlock;
      EndIf
      If (ring < 3 && on_y_side && j < 11)
        b = p + 18; c = p + 300; d = p + 318;
        Call AddBlock;
      EndIf
    EndFor
  EndFor
EndFor
Transfinite Curve{:} = 2;
Transfinite Surface{:};
Recombine Surface{:};
Physical Surface("mirror") = {tops[]};

// An extrusion returns six tags for each block: the far face, the volume, and the four sides.
steel[] = {};
coil[] = {};
air[] = {};
inner[] = {};
outer[] = {};
For k In {0:#z[] - 2}
  layer[] = Extrude {0, 0, z[k + 1] - z[k]} { Surface{tops[]}; Layers{1}; Recombine; };
  For n In {0:#tops[] - 1}
    tops[n] = layer[6 * n];
    If (z[k] >= steel_from[n] && z[k] < 63.2)
      steel[] += layer[6 * n + 1];
    ElseIf (in_coil[n] && z[k] < 50)
      coil[] += layer[6 * n + 1];
      outer[] += layer[6 * n + 2];
      inner[] += layer[6 * n + 4];
    Else
      air[] += layer[6 * n + 1];
    EndIf
  EndFor
EndFor

Physical Volume("steel") = {steel[]};
Physical Volume("coil") = {coil[]};
Physical Volume("air") = {air[]};
Physical Surface("inner face") = {inner[]};
Physical Surface("outer face") = {outer[]};
Coherence;
