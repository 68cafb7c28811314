// Rows of different lengths, and rows that are missing.
class Main {
  static int[][] pascal(int n) {
    int[][] rows = new int[n][];
    for (int i = 0; i < n; i++) {
      rows[i] = new int[i + 1];
      rows[i][0] = rows[i][i] = 1;
      for (int j = 1; j < i; j++) rows[i][j] = rows[i - 1][j - 1] + rows[i - 1][j];
    }
    return rows;
  }
  static int[] odd()[] { return new int[][] {{1, 2}, {}, null, new int[3]}; }
  public static void main(String[] args) {
    int[] rows[] = pascal(6), last = rows[5];
    for (int i = 0, j = last.length - 1; i <= j; i++, j--) System.out.print(last[i] + "," + last[j] + " ");
    System.out.println(odd().length + " " + odd()[0][1] + odd()[1].length + (odd()[2] == null) + pascal(3)[2][1]);
    double[][][] cube = new double[2][3][]; cube[1][2] = new double[] {1};
    System.out.println(cube[0][0] + " " + cube[1][2][0] + new boolean[1][1].length + (new String[2])[1] + (int) (new char[1])[0]);
  }
}
