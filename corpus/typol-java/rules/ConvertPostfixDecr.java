class Main {
  public static void main(String[] args) {
    int b = 0;
    System.out.println(b--);
  }
}
