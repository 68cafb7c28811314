class Main {
  public static void main(String[] args) {
    int u = 0;
    int[] g = {};
    try {
      g[0] += u++;
    } catch (ArrayIndexOutOfBoundsException e) {}
    System.out.println(u);
  }
}
