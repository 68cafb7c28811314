class Main {
  public static void main(String[] args) {
    int[][] u = new int[-1][2];
  }
}
