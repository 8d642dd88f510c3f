# Abilities come from the first base alone, and an exit does not replace an entry.
node D {} node S {}
walker A { can f with D entry { print("A.f"); } can g with D entry { print("A.g"); } }
walker B(A) { can b with D entry { print("B.b"); } }
walker C(A) { can c with D entry { print("C.c"); } can f with D entry { print("C.f"); } }
walker X(B, C) {}
walker Y(C, B) {}
walker Z(A) { can f with D exit { print("Z.f exit"); } }
walker P { can p with D entry { print("P.p"); } can f with D entry { print("P.f"); } }
walker Q(P, A) {}
with entry { for w in [X, Y, Z, Q] { print("--"); D() spawn w(); } }
