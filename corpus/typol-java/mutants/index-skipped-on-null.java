class Main {
  public static void main(String[] args) {
    int u = 0;
    int[] g = null;
    try {
      u = g[u++];
    } catch (NullPointerException e) {}
    System.out.println(u);
  }
}
