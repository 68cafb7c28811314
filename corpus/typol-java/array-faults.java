// Each exception that an array can give, and the order of an element's operands.
class Main {
  public static void main(String[] args) {
    Object[] things = new String[2];
    Object o = new int[2][2];
    System.out.println((o instanceof Object[]) + " " + (o instanceof int[]) + " " + (((Object[]) o)[0] instanceof int[]));
    try { things[0] = "s"; things[1] = new Main(); } catch (ArrayStoreException e) { System.out.println(e); }
    try { things[2] = null; } catch (IndexOutOfBoundsException e) { System.out.println(e.getMessage()); }
    try { things = new Object[2][-3]; } catch (RuntimeException e) { System.out.println(e); }
    try { System.out.println((String) o); } catch (ClassCastException e) { System.out.println("cast"); }
    int[] a = {0, 1, 2, 3}; int i = 0;
    a[i++] = a[++i] + i; a[a[0] - 1]--; a[i] = i = 0;
    System.out.println(a[0] + " " + a[1] + a[2] + a[3]);
    System.out.println(a[-1]);
  }
}
