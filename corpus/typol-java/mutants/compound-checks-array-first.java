class i {
  public static void main(String[] args) {
    double[] i = new double[0];
    try {
      System.out.println(i[0] += see('A'));
    } catch (ArrayIndexOutOfBoundsException c) {}
  }
  static char see(char i) {
    System.out.println(0);
    return i;
  }
}
