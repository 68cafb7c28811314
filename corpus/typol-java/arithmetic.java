// Every compound assignment, and the ends of `int` and `double`.
class Main {
  static double root(double x) { double g = x; for (int i = 0; i < 20; i++) g = (g + x / g) / 2; return g; }
  public static void main(String[] args) {
    System.out.println(root(2) + " " + 100.0 / 3 + " " + 1e7 + " " + 9999999.0 + " " + 0.001 + " " + 0.0001 + " " + (0.1 + 0.2));
    System.out.println(1 / 0.0 + " " + -1 / 0.0 + " " + 0.0 / 0 + " " + -0.0 + " " + (0.0 == -0.0) + " " + 5.5 % -2 + " " + 2e23 + " " + 4.9e-324);
    System.out.println((int) 1e20 + " " + (int) -2.9 + " " + (int) (0.0 / 0) + " " + (int) (char) -1.0 + " " + (double) 7 / 2 + " " + .5 + 5. + 3d);
    int i = 10; i += 3.7; i /= 0.3; i %= 7; i <<= 33; i ^= 0xFF; i |= 0b1000_0000_0; i &= ~017; i >>= 1; i -= -2147483648; i >>>= 3; i *= 1e3;
    System.out.println(i);
    System.out.println(-7 / 2 + " " + -7 % 2 + " " + -2147483648 / -1 + " " + (2147483647 + 1) + " " + (1 << -1) + " " + (-8 >>> 28) + " " + - -3 + +-+4);
    double d = 1; d++; d /= 4; d -= 'a'; System.out.println(d); System.out.println(--d);
    boolean b = true; b &= false; b |= i > 0; b ^= true; System.out.println(b + " " + (b ^ !b) + (b | !b & b));
    int x, y; x = y = 4; x = x++ + ++x * y--; System.out.println(x + " " + y);
    double[] ds = {1, 'b', 2.5}; ds[0] = x; ds[1] /= 4; System.out.println(ds[0] + ds[1] + " " + (ds[2] = 3) + (d = y));
  }
}
