class Main {
  public static void main(String[] args) {
    int p = 0;
    System.out.println(++p);
  }
}
