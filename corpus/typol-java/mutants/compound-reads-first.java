class b {
  public static void main(String[] out) {
    int b = 1;
    System.out.println(b += b = 8);
  }
}
