class Ant {
  Bee i;
  {
    System.out.println(i);
  }
}
class Bee extends Ant {
  public static void main(String[] i) {
    new Bee();
  }
  char i;
}
