// Binary numeric promotion, and the conversions that Java makes without a cast.
class Main {
  static double field = 2; static char letter;
  static double half(double x) { return x / 2; }
  static int code(char c) { return c; }
  static double one() { return 1; }
  public static void main(String[] args) {
    double d = 1; int i = 'a'; char c = 98; final int k = 99; char e = k;
    System.out.println(d / 2 + " " + i + " " + c + e);
    System.out.println(c + e);
    System.out.println((char) (c + 1));
    System.out.println(half(3) + " " + half('a') + " " + code('z') + " " + one());
    System.out.println(true ? 1 : 2.0);
    System.out.println(true ? c : 0);
    System.out.println(true ? c : i);
    System.out.println(false ? 'a' : 98);
    System.out.println(+c + " " + -c + " " + ~c);
    double[] ds = {1, 'a', i}; char[] cs = {65, 'b'}; int[] is = new int['c'];
    is['b'] = cs[0]; ds[0] = c;
    System.out.println(ds[0] + " " + ds[2] + " " + is[98] + " " + is.length);
    System.out.println(cs);
    System.out.println(1 + 2 + "x" + 1 + 2 + 'c' + ('c' + 1) + 1.0 + null + true);
    System.out.println(7 / 2 * 2.0 + " " + (c == 98) + " " + (1 == 1.0) + " " + ('a' < 97.5));
    System.out.println(field + " " + (int) letter + " " + (d = i));
  }
}
