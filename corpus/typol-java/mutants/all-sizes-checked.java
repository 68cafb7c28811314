class Main {
  public static void main(String[] args) {
    int u = 0;
    try {
      u += (new int[0][-1]).length + 1;
    } catch (NegativeArraySizeException e) {}
    System.out.println(u);
  }
}
