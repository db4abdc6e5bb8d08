// Draws the plots that the page holds as JSON. Text reaches only SVG text nodes, never markup.
(() => {
  const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c6d31', '#7b4173', '#7f7f7f'];
  const rowsOf = columns => columns[0].map((_, i) => columns.map(column => column[i]));
  const whole = rows => rows.filter(row => row.every(value => value !== null));
  const tick = value => {
    const short = Number(value.toPrecision(10));
    return short !== 0 && (Math.abs(short) >= 1e7 || Math.abs(short) < 1e-4) ? short.toExponential() : String(short);
  };
  // Separate strokes, as one line with gaps.
  const strokes = pairs => pairs.flatMap(([from, to]) => [from, to, [null, null]]);

  function series({kind, name, columns}, colour) {
    const rows = rowsOf(columns);
    const line = (data, style) => ({type: 'line', name, data, color: colour, symbol: 'none', lineStyle: {width: 1.6, ...style}});
    const rules = axis => ({...line([], {type: 'dashed'}), markLine: {
      symbol: 'none', label: {show: false}, lineStyle: {color: name ? colour : '#8892a0'}, data: whole(rows).map(([at]) => ({[axis]: at})), precision: -1}});
    const shape = (outline, opacity) => ({type: 'custom', name, color: colour, data: outline, clip: true, renderItem: (item, api) =>
      item.dataIndex ? null : {type: 'polygon', shape: {points: outline.map(point => api.coord(point))}, style: {fill: colour, opacity}}});
    switch (kind) {
      case 'points': return {type: 'scatter', name, data: whole(rows), color: colour, symbolSize: rows.length > 300 ? 3 : 6};
      case 'cloud': return {type: 'scatter', name, data: whole(rows), color: '#8892a0', symbolSize: 2.5};
      case 'dashed': return line(rows, {type: 'dashed'});
      case 'yErrors': return line(strokes(whole(rows).map(([x, y, e]) => [[x, y - e], [x, y + e]])), {width: 1, color: '#66707d'});
      case 'xErrors': return line(strokes(whole(rows).map(([x, y, e]) => [[x - e, y], [x + e, y]])), {width: 1, color: '#66707d'});
      case 'verticals': return rules('xAxis');
      case 'horizontals': return rules('yAxis');
      case 'band': return shape([...whole(rows).map(([x, low]) => [x, low]), ...whole(rows).reverse().map(([x, , high]) => [x, high])], 0.3);
      case 'bars': {
        const half = (rows[1][0] - rows[0][0]) / 2;
        return shape(rows.flatMap(([x, y]) => [[x - half, 0], [x - half, y], [x + half, y], [x + half, 0]]), 0.45);
      }
      default: return line(rows, {});
    }
  }

  const figures = document.querySelectorAll('figure');
  JSON.parse(document.getElementById('plots').textContent).plots.forEach((plot, index) => {
    const names = plot.layers.map(layer => layer.name).filter(name => name);
    const axis = (name, nameGap) => ({type: 'value', name, nameGap, nameLocation: 'middle', scale: true, axisLine: {onZero: false},
      splitNumber: plot.wide ? 6 : 4, splitLine: {lineStyle: {color: '#eef0f4'}}, axisLabel: {formatter: tick, hideOverlap: true}});
    const xAxis = axis(plot.x, 26);
    if (plot.categories) {
      Object.assign(xAxis, {min: -1, max: plot.categories.length, minInterval: 1, splitNumber: Math.min(30, plot.categories.length + 1),
        axisLabel: {formatter: value => plot.categories[value] ?? ''}});
    }
    figures[index].classList.toggle('wide', Boolean(plot.wide));
    const chart = echarts.init(figures[index], null, {renderer: 'svg'});
    chart.setOption({
      animation: false,
      title: {text: plot.title, textStyle: {fontSize: 14}},
      legend: {data: names, top: 24, itemWidth: 14, itemGap: 7, textStyle: {fontSize: 11}},
      grid: {left: 66, right: 20, top: 66, bottom: 44},
      xAxis, yAxis: axis(plot.y, 52),
      series: plot.layers.map(layer => ({...series(layer, colours[Math.max(0, names.indexOf(layer.name)) % colours.length]), silent: true})),
    });
    addEventListener('resize', () => chart.resize());
  });
})();
