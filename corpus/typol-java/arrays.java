// Ragged and covariant arrays, and the messages of the built-in exceptions.
class Main {
  public static void main(String[] args) {
    int[][][] cube = new int[2][3][]; int[] rows[] = {{1}, {}, null, new int[] {2, 3}};
    System.out.println(cube[1][2] == null); System.out.println(rows[3][1] + rows[1].length + new boolean[1].length);
    System.out.println(new double[1][1].length + " " + (new double[1])[0] + " " + (new String[1])[0]);
    Object[] things = new Sub[1]; Object grid = rows;
    things[0] = null; things[0] = new Sub();
    System.out.println((grid instanceof Object[]) + " " + (grid instanceof int[]) + " " + (things instanceof Main[]));
    int i = 0; int[] a = {0, 0, 0}; a[i++] = a[i++] + i; a[i] = i = 0; System.out.println(a[0] + " " + a[2]);
    for (int n = 0; n < 9; n++) try {
      if (n == 0) things[0] = new Main();
      if (n == 1) things[0] = rows;
      if (n == 2) things[1] = "out of bounds comes first";
      if (n == 3) a = new int[2 - n];
      if (n == 4) rows = new int[1][-n];
      if (n == 5) System.out.println((String) grid);
      if (n == 6) System.out.println(n % 0);
      if (n == 7) System.out.println(a[-1]);
      if (n == 8) System.out.println((Object[][]) (Object) new String[0]);
    } catch (RuntimeException e) { System.out.println(e); }
    try { System.out.println(rows[2].length); } catch (NullPointerException e) { System.out.println("null row"); }
    try { System.out.println((Sub) new Main()); } catch (ClassCastException e) { System.out.println("not a Sub"); }
  }
}
class Sub extends Main {}
