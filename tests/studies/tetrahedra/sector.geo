// A foil winding on a gapped tube of ferrite in a closed can: 18 degrees of it, in mm.
xs[] = {2, 8, 10, 16, 22};
ys[] = {0, 1, 9, 14};
For i In {0:4}
  For j In {0:3}
    Point(1 + i + 5 * j) = {xs[i], ys[j], 0};
  EndFor
EndFor
For k In {1:20}
  If (k % 5 > 0)
    Line(k) = {k, k + 1};
  EndIf
  If (k <= 15)
    Line(100 + k) = {k, k + 5};
  EndIf
EndFor
For k In {1:14}
  If (k % 5 > 0)
    Curve Loop(k) = {k, 101 + k, -(k + 5), -(100 + k)};
    Plane Surface(k) = {k};
  EndIf
EndFor
For k In {1:14}
  If (k % 5 > 0)
    swept[] = Extrude {{0, 1, 0}, {0, 0, 0}, Pi / 10} { Surface{k}; };
    If (k == 8)
      Physical Volume("coil") = {swept[1]};
      Physical Surface("entry") = {k};
      Physical Surface("exit") = {swept[0]};
      Physical Surface("outer") = {swept[3]};
      Physical Surface("inner") = {swept[5]};
    ElseIf (k == 1)
      Physical Volume("gap") = {swept[1]};
    ElseIf (k == 6 || k == 4 || k == 9 || k > 10)
      core[] += swept[1];
    Else
      air[] += swept[1];
    EndIf
  EndIf
EndFor
Physical Volume("core") = {core[]};
Physical Volume("air") = {air[]};
Physical Surface("middle") = Surface In BoundingBox{-30, -0.01, -30, 30, 0.01, 30};
Field[1] = MathEval;
Field[1].F = "Min(2, 0.7 + 0.25 * Sqrt((Sqrt(x * x + z * z) - 8)^2 + (y - 1)^2))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.ElementOrder = 2;
