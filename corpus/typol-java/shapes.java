// An abstract class, covariant results, and a cast that fails.
abstract class Shape {
  static int made;
  final String name;
  protected Shape(final String name) { this.name = name; made++; }
  abstract double area();
  Shape twin() { return this; }
  public String toString() { return name + "=" + area(); }
}
class Rect extends Shape {
  int w = 1, h = w + 1;
  Rect(String name, int w, int h) { super(name); this.w *= w; this.h = h; }
  Rect() { this("unit", 1, 1); }
  double area() { return w * h; }
  Rect twin() { return new Rect(name + "'", w, h); }
}
class Square extends Rect {
  Square(int side) { super("sq" + side, side, side); }
  double area() { return super.area() + super.w * 0; }
}
public class Main {
  public static void main(String[] args) {
    Shape[] shapes = new Shape[] {new Rect(), new Square(3), new Square(2).twin(), null};
    String all = null;
    for (int i = 0; ; i++) {
      Shape s;
      if ((s = shapes[i]) == null) break;
      all += s; all += s instanceof Square ? '!' : ';';
    }
    Object o = all; o += "end";
    System.out.println(o + " " + Shape.made + new Rect().twin().w);
    Square wrong = (Square) shapes[0];
  }
}
