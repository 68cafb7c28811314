class Main {
  public static void main(String[] args) {
    int[] u = null;
    int w = u[1];
  }
}
