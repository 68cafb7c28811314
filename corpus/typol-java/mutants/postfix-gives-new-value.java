class k {
  public static void main(String[] args) {
    int k = 8;
    for (; k++ < 9; ) System.out.print("S");
  }
}
