// Jumps from nested loops, and loops that need no `return` after them.
class Main {
  static int later = 2;
  static int forever() { final boolean yes = true; while (yes) { return 1; } }
  public static void main(String[] args) {
    for (int i = 0, j = 9; i < 4; i++, j--) {
      int k = 0;
      while (true) {
        if (++k > i) break;
        if (k == 2) continue;
        System.out.println(i + " " + j + " " + k);
      }
      if (i == 1) continue;
      if (i == 3) break;
      System.out.println(j);
    }
    int x, y;
    if (args.length == 0 && (x = 5) > 0) System.out.println(x); else ;
    for (;;) { y = 1; break; }
    if (y == 1) if (y == 2) System.out.println("inner"); else System.out.println("dangling");
    System.out.println(forever() + later);
    int later = 5, a[] = {later,};
    System.out.println(a[0]);
  }
}
