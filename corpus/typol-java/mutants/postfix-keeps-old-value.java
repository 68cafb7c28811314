class Main {
  public static void main(String[] Main) {
    double[] i = {0, 5e-324};
    for (int j = 0;; ++j) System.out.print(i[j]++);
  }
}
