// 32-bit wrapping, shifts, division and literals.
class Main {
  public static void main(String[] args) {
    int min = -2147483648, max = 0x7fff_ffff;
    System.out.println(max + 1 + " " + (min - 1) + " " + -min + " " + min / -1 + " " + min % -1 + " " + max * max);
    System.out.println(-7 / 2 + " " + -7 % 2 + " " + 7 % -2 + " " + -7.5 % 2);
    System.out.println((1 << 33) + " " + (1 << -1) + " " + (-16 >> 2) + " " + (-16 >>> 28) + " " + (-1 >>> 32));
    System.out.println((5 & 3) + " " + (5 | 3) + " " + (5 ^ 3) + " " + ~5 + " " + ('a' << 'a'));
    System.out.println(0xFFFFFFFF + " " + 017 + " " + 0b101 + " " + 1_000 + " " + - -1 + " " + (1 - -1));
    System.out.println(1 + 2 * 3 << 1 & 31 | 64 ^ 3);
    System.out.println(true | false & false ^ true == false);
    System.out.println("\t|\\|\"|\'|\101|\u0042|" + '\'' + (int) '\0' + (int) '\377');
  }
}
