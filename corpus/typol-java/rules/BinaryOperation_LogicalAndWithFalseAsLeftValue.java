class Main {
  public static void main(String[] args) {
    int x;
    while (false && 0 != x) ;
  }
}
