// plate.region for OpenSCAD. A circle of 1 mm is within 0.001 mm with 71 sides.
difference() {
    square(300);
    for (i = [0:99], j = [0:99]) translate([(i + 0.5) * 3, (j + 0.5) * 3]) circle(r = 1, $fn = 71);
}
