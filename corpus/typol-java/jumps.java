// Labels, and loops that need no `return` after them.
class Main {
  static int later = 2;
  static int forever() { final boolean yes = true; while (yes) { return 1; } }
  public static void main(String[] args) {
    again: outer: for (int i = 0, j = 9; i < 4; i++, j--) {
      int k = 0;
      while (true) {
        if (++k > i) continue outer;
        if (i == 3) break again;
        System.out.println(i + " " + j + " " + k);
      }
    }
    block: { if (args.length == 0) break block; System.out.println("skipped"); }
    int x, y;
    if (args.length == 0 && (x = 5) > 0) System.out.println(x); else ;
    for (;;) { y = 1; break; }
    if (y == 1) if (y == 2) System.out.println("inner"); else System.out.println("dangling");
    System.out.println(forever() + later);
    int later = 5, a[] = {later,};
    System.out.println(a[0]);
  }
}
