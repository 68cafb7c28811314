class Main {
  public static void main(String[] main) {
    i i = null;
    System.out.println((i = i).i);
  }
}
class i {
  static i i;
}
