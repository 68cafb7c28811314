class Main {
  public static void main(String[] args) {
    int b = 0;
    int[] u = null;
    u[0] = b;
  }
}
