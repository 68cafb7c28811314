class out {
  public static void main(String[] out) {
    System.out.println(-0x80000000 - 8);
  }
}
