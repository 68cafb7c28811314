class Main {
  public static void main(String[] args) {
    if (true || (true || false)) ;
  }
}
