class Main {
  public static void main(String[] args) {
    int u = 0;
    if (true || ++u > 0) System.out.println(u);
  }
}
