class Main {
  public static void main(String[] args) {
    int b = 0;
    int[] u = null;
    int w = u[b];
  }
}
