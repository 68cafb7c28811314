// A compound assignment, `++` and a cast convert to the type on the left.
class Main {
  public static void main(String[] args) {
    char c = 'a'; int i = 10; double d = 1.5;
    c += 1; System.out.println(c); System.out.println(c++); System.out.println(++c); System.out.println(c--); System.out.println(c *= 1.01);
    i += 2.7; System.out.println(i); i /= 0.0; System.out.println(i); i *= -1e20; System.out.println(i); i %= 0.0; System.out.println(i);
    c = 0; System.out.println((int) c--); System.out.println((int) c); System.out.println((int) c++); c -= 2; c >>>= 10; System.out.println((int) c);
    System.out.println(d++ + " " + --d + " " + (d %= 1) + " " + (d /= 0));
    System.out.println((int) 3.99 + " " + (int) -3.99 + " " + (int) 1e10 + " " + (int) (0.0 / 0) + " " + (int) (char) -1);
    System.out.println((int) (char) 1e10 + " " + (char) 65601 + " " + (double) 'a' + " " + (int) -0.0);
    boolean b = true; b &= false; b |= true; b ^= true; System.out.println(b);
    String s = null; s += null; s += 1; s += 'c'; s += 1.5; s += 1 + 2; System.out.println(s);
    Object o = "a"; o += "b"; System.out.println(o);
    char[] cs = {'x'}; cs[0]++; cs[0] += 1; System.out.println(cs[0]);
    String[] ss = new String[1]; ss[0] += "z"; System.out.println(ss[0]);
  }
}
