class Main {
  public static void main(String[] args) {
    int u;
    int[][] g = new int[2][2];
    g[1][1] += 1;
    u = g[0][1];
    System.out.println(u);
  }
}
