// Java prints "object".
class Main {
  static String sort(Object o) { return "object"; }
  static String sort(String s) { return "string"; }
  public static void main(String[] args) {
    Object o = "text";
    System.out.println(sort(o));
  }
}
