class Main {
  public static void main(String[] args) {
    if (0 > 0) ;
  }
}
