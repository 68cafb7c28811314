class c {
  public static void main(String[] i) {
    int c = 9;
    System.out.println(c <<= 2147483647);
  }
}
