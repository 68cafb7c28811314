class Main {
  public static void main(String[] args) {
    char c = 'a';
    c++;
    if (("" + c).equals("b")) System.out.println(0);
  }
}
