// Java prints "animal" twice.
class Main {
  public static void main(String[] args) {
    System.out.println(new Bird().ask());
    System.out.println(Bird.tell());
  }
}
class Animal {
  private String secret() { return "animal"; }
  static String kind() { return "animal"; }
  String ask() { return secret(); }
  static String tell() { return kind(); }
}
class Bird extends Animal { String secret() { return "bird"; } static String kind() { return "bird"; } }
