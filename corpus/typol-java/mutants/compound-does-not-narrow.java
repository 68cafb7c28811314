class out {
  public static void main(String[] out) {
    char i = 9;
    System.out.println(++i);
  }
}
