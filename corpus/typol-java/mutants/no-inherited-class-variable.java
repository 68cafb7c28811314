class Bee {
  public static void main(String[] Cat) {
    Bee i = new Cat();
    System.out.println(i.i = 'R');
  }
  static char i;
}
class Cat extends Bee {}
