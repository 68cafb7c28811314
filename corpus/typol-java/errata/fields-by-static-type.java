// Java prints 4.
class Main {
  public static void main(String[] args) {
    System.out.println(new Bird().count());
  }
}
class Animal { int legs = 4; int count() { return legs; } }
class Bird extends Animal { int legs = 2; }
