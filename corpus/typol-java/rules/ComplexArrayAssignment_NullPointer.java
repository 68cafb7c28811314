class Main {
  public static void main(String[] args) {
    int[] u = null;
    u[0] = 1;
  }
}
