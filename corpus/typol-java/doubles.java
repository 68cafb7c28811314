// How doubles are printed and compared.
class Main {
  public static void main(String[] args) {
    double zero = 0, nan = zero / zero;
    System.out.println(1 / zero + " " + -1 / zero + " " + nan + " " + -zero);
    System.out.println((nan == nan) + " " + (nan != nan) + " " + (nan < 1) + " " + (zero == -zero));
    System.out.println(100.0 + " " + 1e7 + " " + 9999999.0 + " " + 0.001 + " " + 0.00099 + " " + .5 + " " + 5. + " " + 2d);
    System.out.println(0.1 + 0.2 + " " + 1.0 / 3 + " " + 123456789.125 + " " + 1e-5 + " " + 1e100 + " " + 4.9e-324);
    double f = 1;
    for (int i = 1; i <= 18; i++) f *= i;
    System.out.println(f);
  }
}
