class Main {
  public static void main(String[] args) {
    int[][][] n = new int[0][-0][-0];
  }
}
