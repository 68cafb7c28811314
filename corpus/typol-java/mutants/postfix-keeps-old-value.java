class Main {
  public static void main(String[] args) {
    double d = 0.1;
    if (d++ != 0.1) System.out.println(0);
  }
}
