// The rules read the `int` of `Dial`, which no rule can test. Java prints "off".
class Main {
  public static void main(String[] args) {
    Flag flag = new Dial();
    System.out.println(flag.on ? "on" : "off");
  }
}
class Flag { boolean on; }
class Dial extends Flag { int on; }
