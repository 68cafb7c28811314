class out {
  public static void main(String[] out) {
    System.out.println(-9 / 7);
  }
}
