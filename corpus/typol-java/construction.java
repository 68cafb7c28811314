// Initialisers run once, after `super(…)`, and overrides count from the start.
class Main {
  public static void main(String[] args) {
    Shape s = new Square(); System.out.println(s.area() + " " + s.name());
    new Square(2.5); new Square('a');
  }
}
abstract class Shape {
  int sides = note("Shape.sides");
  Shape() { System.out.println("Shape sees " + name()); }
  abstract double area();
  String name() { return "shape"; }
  static int note(String text) { System.out.println(text); return 4; }
}
final class Square extends Shape {
  final int constant = 7;
  int side = note("Square.side");
  private final double scale;
  { System.out.println("block " + side); }
  Square() { this(note("this argument")); System.out.println("Square()"); }
  Square(int n) { super(); scale = n; System.out.println("Square(int)"); }
  Square(double d) { this.scale = d; System.out.println("Square(double)"); }
  double area() { return side * side * scale; }
  String name() { return super.name() + " " + side + " " + constant + " " + super.sides; }
}
