//! The cactus plot: for each prover, the time within which it solves so many problems.

use super::escape;

const WIDTH: f64 = 640.0;
const LEFT: f64 = 80.0;
const RIGHT: f64 = WIDTH - 24.0;
const TOP: f64 = 16.0;
const BOTTOM: f64 = 320.0;
const LINE_HEIGHT: f64 = 26.0;
const LEGEND_TOP: f64 = BOTTOM + 3.2 * LINE_HEIGHT;

/// Times below this are drawn at it.
const MIN_SECONDS: f64 = 0.001;

/// Colours that stay apart for the colour-blind, each with its own dashes for print.
const STROKES: [(&str, &str); 5] = [
    ("#0072b2", "none"),
    ("#d55e00", "8 4"),
    ("#009e73", "2 4"),
    ("#cc79a7", "10 4 2 4"),
    ("#555555", "14 6"),
];

pub struct Series {
    pub label: String,
    /// The wall time of each solved problem, in any order.
    pub seconds: Vec<f64>,
}

struct Axes {
    max_count: usize,
    count_step: usize,
    /// The powers of ten at the ends of the time axis.
    decades: (i32, i32),
}

impl Axes {
    fn around(series: &[Series]) -> Axes {
        let most = series
            .iter()
            .map(|s| s.seconds.len())
            .max()
            .unwrap_or(0)
            .max(1);
        let steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10usize.pow(power)));
        let count_step = steps
            .into_iter()
            .find(|step| step * 7 >= most)
            .unwrap_or(most);
        let powers = || {
            series
                .iter()
                .flat_map(|s| &s.seconds)
                .map(|t| t.max(MIN_SECONDS).log10())
        };
        let low = powers().reduce(f64::min).unwrap_or(0.0).floor() as i32;
        let high = powers().reduce(f64::max).unwrap_or(0.0).ceil() as i32;
        Axes {
            max_count: most.next_multiple_of(count_step),
            count_step,
            decades: (low, high.max(low + 1)),
        }
    }

    fn x(&self, count: usize) -> f64 {
        LEFT + (RIGHT - LEFT) * count as f64 / self.max_count as f64
    }

    fn y(&self, seconds: f64) -> f64 {
        let (low, high) = (f64::from(self.decades.0), f64::from(self.decades.1));
        BOTTOM - (BOTTOM - TOP) * (seconds.max(MIN_SECONDS).log10() - low) / (high - low)
    }

    fn draw(&self) -> String {
        let mut svg = String::new();
        for count in (0..=self.max_count).step_by(self.count_step) {
            let x = self.x(count);
            svg += &format!("<path d=\"M{x:.1} {TOP}V{BOTTOM}\" stroke=\"#ddd\"/>");
            svg += &text(x, BOTTOM + LINE_HEIGHT, "middle", &count.to_string());
        }
        for power in self.decades.0..=self.decades.1 {
            let y = self.y(10f64.powi(power));
            let label = match power {
                ..0 => format!("{} ms", 10f64.powi(power + 3)),
                _ => format!("{} s", 10f64.powi(power)),
            };
            svg += &format!("<path d=\"M{LEFT} {y:.1}H{RIGHT}\" stroke=\"#ddd\"/>");
            svg += &text(LEFT - 8.0, y + 5.0, "end", &label);
        }
        let title = "problems solved within the wall time";
        svg + &text(
            (LEFT + RIGHT) / 2.0,
            BOTTOM + 2.0 * LINE_HEIGHT,
            "middle",
            title,
        )
    }
}

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    format!(
        "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>\n",
        escape(content)
    )
}

/// An SVG image that stands alone as a file and also fits into a page.
pub fn plot(series: &[Series]) -> String {
    let axes = Axes::around(series);
    let height = (LEGEND_TOP + LINE_HEIGHT * series.len() as f64).round();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {WIDTH} {height}\" width=\"{WIDTH}\" \
         height=\"{height}\" role=\"img\" font-family=\"sans-serif\" font-size=\"14\" fill=\"#222\">\n\
         <title>Cactus plot</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}",
        axes.draw()
    );
    for (index, Series { label, seconds }) in series.iter().enumerate() {
        let (colour, dashes) = STROKES[index % STROKES.len()];
        let stroke = format!(
            "fill=\"none\" stroke=\"{colour}\" stroke-width=\"2.5\" stroke-dasharray=\"{dashes}\""
        );
        let mut sorted = seconds.clone();
        sorted.sort_by(f64::total_cmp);
        let point =
            |(count, &time): (usize, &f64)| format!("{:.1},{:.1}", axes.x(count), axes.y(time));
        let points: Vec<String> = (1..).zip(&sorted).map(point).collect();
        svg += &format!("<polyline points=\"{}\" {stroke}/>\n", points.join(" "));
        if let Some(&last) = sorted.last() {
            let (x, y) = (axes.x(sorted.len()), axes.y(last));
            svg += &format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"3.5\" fill=\"{colour}\"/>");
        }
        let y = LEGEND_TOP + LINE_HEIGHT * index as f64;
        svg += &format!("<path d=\"M{LEFT} {y:.1}h36\" {stroke}/>");
        svg += &text(
            LEFT + 46.0,
            y + 5.0,
            "start",
            &format!("{label}: {}", sorted.len()),
        );
    }
    svg + "</svg>\n"
}
