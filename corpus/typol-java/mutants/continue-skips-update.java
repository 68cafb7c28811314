class Main {
  public static void main(String[] args) {
    int u = 0;
    for (int k = 0; k++ < 1; u--) continue;
    System.out.println(u);
  }
}
