class Main {
  public static void main(String[] args) {
    int u = 0;
    try {
      u += (new int[-1][2]).length;
    } catch (NegativeArraySizeException e) {}
    System.out.println(u);
  }
}
