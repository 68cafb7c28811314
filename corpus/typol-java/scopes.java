// Names that are used twice, and definite assignment.
class Main {
  int value = 3; static int shared; int length = 2;
  int value() { int value = this.value * 2; { int inner = value; value += inner; } { int inner = 1; value += inner; } return value; }
  void Main() { System.out.print("method "); }
  static Main make() { shared++; return new Main(); }
  public static void main(String[] args) {
    int shared = 5, record = 1, var = 2, $a_1 = shared + record + var;;
    make().Main(); make().value++; (make()).value = 1; (shared)++;
    int x; boolean ok = shared > 1;
    if (ok && (x = 4) > 0) System.out.print(x);
    if (!ok || (x = 5) < 0) x = 6;
    final int y; if (ok) y = 1; else y = 2;
    if (ok) if (!ok) x = 0; else x++;
    while (x-- > 3);
    System.out.println((shared) + (x) - (y) + " " + Main.shared + make().value() + make().length + $a_1 + make().shared);
    /** doc **/ // "
  }
};
