import java.util.*;

public class Main {
    static final Deque<String> words = new ArrayDeque<>();
    static final Map<String, Double> env = new HashMap<>();

    static double atom() {
        String word = words.pop();
        return env.containsKey(word) ? env.get(word) : Double.parseDouble(word);
    }

    static double expression() {
        double left = atom();
        if (!"+".equals(words.peek()) && !"/".equals(words.peek())) return left;
        return words.pop().equals("+") ? left + atom() : left / atom();
    }

    public static void main(String[] arguments) {
        new Scanner(System.in).useDelimiter("[\\s()]+").forEachRemaining(words::add);
        while (words.peek().equals("def")) {
            words.pop();
            env.put(words.pop(), expression());
        }
        double value = expression();
        System.out.println(Double.isFinite(value) ? value : "\"run-time error\"");
    }
}
